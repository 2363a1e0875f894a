function bytes = byteRow(bytes)
    % What toBytes gave, perhaps by way of a file.
    if ~isa(bytes, 'uint8') || ~isreal(bytes)
        error('axibie:argument', 'the bytes must be of class uint8, not %s', class(bytes));
    end
    bytes = bytes(:).';
end
