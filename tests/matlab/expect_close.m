function expect_close(actual, expected)
    assert(isequal(size(actual), size(expected)), 'size %s, not %s', mat2str(size(actual)), mat2str(size(expected)));
    assert(all(abs(actual(:) - expected(:)) < 2e-9), 'off by %g', max(abs(actual(:) - expected(:))));
end
