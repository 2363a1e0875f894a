function build(libraryFolder)
    % BUILD  Compile the MEX gateway into the folder that holds +axibie.
    %   axibie.build links it to the library in the checkout's build folder, and axibie.build(folder) to the
    %   libaxibie.so in that folder. The library must stay there. For MATLAB, build it with -Dstatic_blas=true.
    home = fileparts(fileparts(mfilename('fullpath')));
    checkout = fileparts(fileparts(home));
    if nargin < 1
        libraryFolder = fullfile(checkout, 'build');
    end
    library = dir(fullfile(axibie.internal.text(libraryFolder, 'the folder'), 'libaxibie.so'));
    if isempty(library)
        error('axibie:file', 'there is no libaxibie.so in %s: build the library, or name its folder', libraryFolder);
    end

    common = {['-I' fullfile(checkout, 'include')], fullfile(home, 'gateway', 'axibie_mex.cpp'), ...
              ['-L' library.folder], '-laxibie'};
    % MATLAB loads its own C++ runtime, which may be older than the compiler's.
    linking = '-static-libstdc++';
    if exist('OCTAVE_VERSION', 'builtin')
        output = [tempname() '.mex'];  % mkoctfile cannot write to a path with a space in it
        mkoctfile('--mex', '-s', '-std=c++17', linking, ['-Wl,-rpath,' library.folder], '-o', output, common{:});
        movefile(output, fullfile(home, 'axibie_mex.mex'));
    elseif axibie.internal.hidesBlas(fullfile(library.folder, 'libaxibie.so'))
        % That flag has no effect on a runtime that is named, as it may be in LINKLIBS.
        mex('CXXFLAGS=$CXXFLAGS -std=c++17', ['LDFLAGS=$LDFLAGS ' linking ' -Wl,-rpath,"' library.folder '"'], ...
            'LINKLIBS=-l:libstdc++.a $LINKLIBS', '-outdir', home, common{:});
    else
        error('axibie:unsupported', 'MATLAB''s own BLAS would capture this library: build it with -Dstatic_blas=true');
    end
    rehash();
end
