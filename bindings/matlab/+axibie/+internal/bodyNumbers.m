function bodies = bodyNumbers(bodies, count)
    % A row of whole numbers from 1 to count. A mask is refused, since true would pass for body 1.
    if ~isnumeric(bodies) || ~isreal(bodies) || isempty(bodies) || ~isvector(bodies)
        error('axibie:argument', 'bodies must be given as one number or a vector of numbers');
    end
    bodies = full(double(bodies(:).'));
    wrong = bodies(~(bodies >= 1 & mod(bodies, 1) == 0));
    if ~isempty(wrong)
        error('axibie:argument', 'bodies are numbered from 1, so there is no body %g', wrong(1));
    elseif max(bodies) > count
        error('axibie:argument', 'there is no body %d: the last is %d', max(bodies), count);
    end
end
