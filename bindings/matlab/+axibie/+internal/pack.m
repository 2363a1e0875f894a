function columns = pack(columns, isComplex)
    % Interleaves the real and imaginary parts of each column, as the library wants them.
    if isComplex
        columns = reshape([real(columns(:)), imag(columns(:))].', 2 * size(columns, 1), size(columns, 2));
    end
end
