function text = version()
    % VERSION  The library's version, as 'major.minor.patch'.
    results = axibie.internal.call('version');
    text = results{1};
end
