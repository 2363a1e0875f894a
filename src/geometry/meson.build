core_sources += files('segment.cpp')
