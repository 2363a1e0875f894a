function columns = unpack(columns, isComplex)
    % The inverse of pack.
    if isComplex
        columns = complex(columns(1:2:end, :), columns(2:2:end, :));
    end
end
