function packed = sampleVectors(fn, xyz, normals)
    % The data of a flow's function, at points that come as 3-by-n.
    count = size(xyz, 2);
    rows = axibie.internal.numbers(fn(axibie.internal.pointStruct(xyz.', normals.')), 'the data', false);
    if isequal(size(rows), [1, 3])
        rows = repmat(rows, count, 1);
    elseif ~isequal(size(rows), [count, 3])
        error('axibie:argument', 'a function of a flow must return the size [%d 3] or [1 3], not %s', count, ...
              mat2str(size(rows)));
    end
    packed = reshape(rows.', [], 1);
end
