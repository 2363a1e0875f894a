classdef Problem < handle
    % What solvers and models share: the library's handle, its options and its runs.

    properties (Hidden, Transient, SetAccess = protected)
        id = 0
        progress = []
        kernel = []
    end

    methods
        function delete(self)
            if self.id ~= 0
                axibie.internal.call('solver', 'destroy', self.id);
                self.id = 0;
            end
        end

        function set(self, varargin)
            if mod(numel(varargin), 2) ~= 0
                error('axibie:argument', 'options must come in pairs of a name and a value');
            end
            for k = 1:2:numel(varargin)
                self.setOne(axibie.internal.text(varargin{k}, 'an option''s name'), varargin{k + 1});
            end
        end

        function value = get(self, key, body)
            key = axibie.internal.text(key, 'the key');
            if nargin < 3
                results = self.call('get', key);
                value = results{1};
            else
                body = axibie.internal.reals(body, 'body', 1);
                if ~any(body == 1:self.get('bodies'))
                    error('axibie:argument', 'body must be from 1 to %d, not %g', self.get('bodies'), body);
                end
                results = self.call('get_body', body - 1, key);
                value = results{1} + strcmp(key, 'first_point');
            end
            if axibie.internal.isComplexSetting(key)
                value = value + 1i * self.get([key '_imag']);
            end
        end

        function setProgress(self, progress)
            replace(self.progress, progress);
        end
    end

    methods (Hidden)
        function varargout = call(self, command, varargin)
            [varargout{1:max(nargout, 1)}] = ...
                axibie.internal.call('solver', command, self.id, self.progress.guarded, self.kernel, varargin{:});
        end
    end

    methods (Access = protected)
        function create(self, problem)
            results = axibie.internal.call('solver', 'create', problem);
            self.id = results{1};
            self.progress = axibie.internal.Progress();
        end

        function [held, notices] = runLoads(self, loads, termsOf)
            % termsOf(number, load) gives a load's columns {kind; number; name; data} for the gateway.
            if isempty(loads)
                error('axibie:argument', 'a cell array of data must hold at least one load');
            end
            terms = cell(1, numel(loads));
            for k = 1:numel(loads)
                terms{k} = termsOf(k - 1, loads{k});
            end
            terms = [terms{:}];
            [results, notices] = self.call('run', terms{:});
            held = axibie.internal.SolutionHandle(results{1}, self.progress, self.kernel);
        end

        function setComplex(self, key, value)
            if ~isscalar(value) || ~isfinite(value)
                error('axibie:argument', '%s must be one finite number', key);
            elseif ~isempty(regexp(key, 'wavenumber$', 'once')) && (real(value) < 0 || imag(value) < 0)
                error('axibie:argument', '%s must have neither part negative', key);
            end
            % The real part of a property goes first, so that a refusal names it as the caller did. But a gain
            % must be refused before anything changes.
            isGain = imag(value) < 0 && ~isempty(regexp(key, '(permittivity|permeability)$', 'once'));
            if any(key == '.') && ~isGain
                self.call('set_real', key, real(value));
                self.call('set_real', [key '_imag'], imag(value));
            else
                self.call('set_real', [key '_imag'], imag(value));
                self.call('set_real', key, real(value));
            end
        end

        function setIndex(self, region, value)
            index = axibie.internal.numbers(value, 'refractive_index', true);
            if ~isscalar(index) || ~isfinite(index) || real(index) < 0 || imag(index) < 0
                error('axibie:argument', ['refractive_index must be one finite number, with neither part negative; ' ...
                                          'a loss is a positive imaginary part']);
            end
            self.set([region '.permittivity'], index * index, [region '.permeability'], 1);
        end

        function setOne(self, key, value)
            if ~isempty(regexp(key, '\.refractive_index$', 'once'))
                self.setIndex(regexprep(key, '\.refractive_index$', ''), value);
            elseif axibie.internal.isComplexSetting(key)
                self.setComplex(key, axibie.internal.numbers(value, key, true));
            elseif axibie.internal.isComplexSetting(regexprep(key, '_imag$', ''))
                error('axibie:argument', 'give %s a complex value instead of setting %s', key(1:end - 5), key);
            elseif ischar(value) || isa(value, 'string')
                self.call('set_string', key, axibie.internal.text(value, key));
            else
                value = axibie.internal.reals(value, key, 1);
                if value == round(value) && abs(value) < 9e18
                    self.call('set_int', key, value);
                else
                    self.call('set_real', key, value);
                end
            end
        end
    end
end
