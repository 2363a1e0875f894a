classdef Progress < handle
    % A progress function, which a solver shares with its solutions.

    properties (SetAccess = private)
        guarded = []
    end

    methods
        function replace(self, progress)
            if isempty(progress)
                self.guarded = [];
            else
                self.guarded = axibie.internal.reporter(axibie.internal.callable(progress, 'progress'));
            end
        end
    end
end
