function previous = heldError(failure)
    % Holds a callback's error while the library unwinds, and returns the one held before.
    persistent held
    previous = held;
    held = failure;
end
