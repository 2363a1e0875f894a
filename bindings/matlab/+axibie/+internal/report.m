function nothing = report(progress, phase, fraction)
    % Calls a progress function, which need not return a value.
    progress(phase, fraction);
    nothing = [];
end
