% AXIBIE  Boundary integral equations on bodies of revolution.
%
%   axibie.Curve     - The generating curve of a body.
%   axibie.Solver    - A problem on some bodies.
%   axibie.Solution  - The field, flux and far field that a solve gives.
%   axibie.build     - Compile the MEX gateway, once.
%   axibie.version   - The library's version.
