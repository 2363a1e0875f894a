function packed = sampleVectors(fn, xyz, normals, isComplex)
    % The data of a function of a flow or of light, at points that come as 3-by-n.
    count = size(xyz, 2);
    rows = axibie.internal.numbers(fn(axibie.internal.pointStruct(xyz.', normals.')), 'the data', isComplex);
    if isequal(size(rows), [1, 3])
        rows = repmat(rows, count, 1);
    elseif ~isequal(size(rows), [count, 3])
        error('axibie:argument', 'a function of vectors must return the size [%d 3] or [1 3], not %s', count, ...
              mat2str(size(rows)));
    end
    packed = axibie.internal.pack(reshape(rows.', [], 1), isComplex);
end
