function result = isComplexSetting(key)
    % Whether the library has this option or property in two parts, the second under the same key with '_imag'.
    pattern = '(^|\.)(wavenumber|inner_wavenumber|coefficient|robin|permittivity|permeability)$';
    result = ~isempty(regexp(key, pattern, 'once'));
end
