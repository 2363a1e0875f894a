core_sources += files('endpoint_rules.cpp', 'gauss.cpp', 'paper_rules.cpp')
