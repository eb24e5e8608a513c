// A channel that slants at 3 in 4. Made by: gmsh -2 slant.geo -format msh41 -o slant.msh
Point(1) = {0, 0, 0, 0.4};
Point(2) = {1.6, 1.2, 0, 0.4};
Point(3) = {1, 2, 0, 0.4};
Point(4) = {-0.6, 0.8, 0, 0.4};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Physical Curve("walls") = {1, 3};
Physical Curve("outlet") = {2};
Physical Curve("inlet") = {4};
Physical Surface("fluid") = {1};
