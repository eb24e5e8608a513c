// A channel of two halves, with groups that overlap, and one that has the name of another side.
// Made by: gmsh -2 duct.geo -format msh41 -bin -o duct-41.msh
//          gmsh -2 duct.geo -format msh22 -bin -save_parametric -o duct-22.msh
//          gmsh -2 duct.geo -format msh41 -setnumber fused 0 -o duct-unfused.msh
DefineConstant[fused = 1];
SetFactory("OpenCASCADE");
Mesh.MeshSizeMin = 0.5;
Mesh.MeshSizeMax = 0.5;
Rectangle(1) = {0, 0, 0, 1, 1};
Rectangle(2) = {1, 0, 0, 1, 1};
If (fused)
  Coherence;
EndIf
e = 1e-3;
inlet[] = Curve In BoundingBox{-e, -e, -e, e, 1 + e, e};
outlet[] = Curve In BoundingBox{2 - e, -e, -e, 2 + e, 1 + e, e};
Physical Curve("ends") = {inlet[], outlet[]};
Physical Curve("inlet") = {inlet[]};
Physical Curve("top") = {outlet[]};
Physical Surface("fluid") = {1, 2};
Physical Surface("first") = {1};
