function warnOnce(notices)
    % Issues one warning for each identifier in the rows {id, message}, with all that was said under it.
    if isempty(notices)
        return
    end
    identifiers = unique(notices(:, 1));
    for k = 1:numel(identifiers)
        messages = notices(strcmp(notices(:, 1), identifiers{k}), 2);
        whole = messages{1};
        for j = 2:numel(messages)
            if isempty(strfind(whole, messages{j}))
                whole = [whole '; also, ' messages{j}]; %#ok<AGROW>
            end
        end
        warning(identifiers{k}, '%s', whole);
    end
end
