% AXIBIE  Boundary integral equations on bodies of revolution.
%
%   axibie.Curve     - The generating curve of a body.
%   axibie.Solver    - A ready-made problem on some bodies.
%   axibie.Model     - Named surfaces with conditions, and named regions with materials.
%   axibie.Load      - One right-hand side, of data by body or surface, and of sources.
%   axibie.Solution  - The fields, charges and forces that a solve gives.
%   axibie.build     - Compile the MEX gateway, once.
%   axibie.version   - The library's version.
