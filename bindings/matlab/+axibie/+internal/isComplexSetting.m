function result = isComplexSetting(key)
    % Whether the library has this option or property in two parts, the second under the same key with '_imag'.
    result = ~isempty(regexp(key, '(^|\.)(wavenumber|inner_wavenumber|coefficient|robin)$', 'once'));
end
