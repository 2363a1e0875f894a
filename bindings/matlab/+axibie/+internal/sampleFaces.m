function packed = sampleFaces(fn, xyz, normals, isComplex)
    % The data of a model's function, at points that come as 3-by-n.
    values = fn(axibie.internal.pointStruct(xyz.', normals.'));
    packed = axibie.internal.pack(axibie.internal.perPoint(values, 'the data', size(xyz, 2), isComplex), isComplex);
end
