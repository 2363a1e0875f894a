function id = curveId(curve, what)
    % The gateway's number for a curve.
    if ~isa(curve, 'axibie.Curve') || ~isscalar(curve)
        error('axibie:argument', '%s must be one axibie.Curve, not of class %s', what, class(curve));
    end
    id = curve.id;
end
