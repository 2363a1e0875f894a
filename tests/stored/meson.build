# What each version of a format wrote stays here for ever. The tests in abi/ load these files through the library.
test('stored-format', test_python, args: pytest + files('test_format.py'), suite: 'docs')
