function result = hidesBlas(library)
    % Whether the library was built with -Dstatic_blas=true: any other build names liblapacke.so as a dependency.
    file = fopen(library, 'r');
    bytes = fread(file, [1, Inf], 'uint8=>char');
    fclose(file);
    result = isempty(strfind(bytes, 'liblapacke.so'));
end
