// The unit cube. Make the mesh with: gmsh -3 cube.geo -setnumber size 0.05
SetFactory("OpenCASCADE");
DefineConstant[size = 0.1];

Box(1) = {0, 0, 0, 1, 1, 1};
Physical Volume("cube") = {1};
Physical Surface("wall") = {Surface{:}};

Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
