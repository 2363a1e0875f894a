function guarded = reporter(progress)
    % A handle for the gateway to call. It is made here, so that it captures nothing but progress.
    guarded = axibie.internal.guard(@(phase, fraction) axibie.internal.report(progress, phase, fraction));
end
