function pages = tensorPages(rows)
    % 3-by-3-by-n-by-loads, from n-by-9-by-loads.
    pages = reshape(permute(rows, [2, 1, 3]), 3, 3, size(rows, 1), size(rows, 3));
end
