// A unit cube. Made by: gmsh -3 slab.geo -format msh22 -o slab.msh
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Mesh.MeshSizeMin = 0.6;
Physical Surface("sides") = {1, 2, 5, 6};
Physical Surface("floor") = {3};
Physical Surface("lid") = {4};
Physical Volume("fluid") = {1};
