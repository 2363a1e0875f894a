classdef SolutionHandle < handle
    % Owns one of the library's solutions, and the callbacks that it needs. Copies of an axibie.Solution share it.

    properties (Transient)
        id = 0
        progress = []
        kernel = []
        isComplex = false
        loads = 0
    end

    methods
        function self = SolutionHandle(id, progress, kernel)
            self.id = id;
            self.progress = progress;
            self.kernel = kernel;
            self.isComplex = self.query('complex') == 1;
            self.loads = self.query('loads');
        end

        function delete(self)
            if self.id ~= 0
                axibie.internal.call('solution', 'destroy', self.id);
                self.id = 0;
            end
        end

        function varargout = call(self, command, varargin)
            [varargout{1:max(nargout, 1)}] = ...
                axibie.internal.call('solution', command, self.id, self.progress.guarded, self.kernel, varargin{:});
        end

        function result = isPlane(self, name)
            % Only a plane has no points.
            result = false;
            try
                self.call('quantity', 'grid-weights', name);
            catch failure
                if ~strcmp(failure.identifier, 'axibie:unsupported')
                    rethrow(failure);
                end
                result = true;
            end
        end

        function value = query(self, key)
            results = self.call('get', key);
            value = results{1};
        end
    end
end
