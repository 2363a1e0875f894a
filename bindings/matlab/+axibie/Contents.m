% AXIBIE  Boundary integral equations on bodies of revolution.
%
%   axibie.Curve     - The generating curve of a body.
%   axibie.Solver    - A problem on some bodies.
%   axibie.Load      - One right-hand side, given body by body.
%   axibie.Solution  - The fields, charges and forces that a solve gives.
%   axibie.build     - Compile the MEX gateway, once.
%   axibie.version   - The library's version.
