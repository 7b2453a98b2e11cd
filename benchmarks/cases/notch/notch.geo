// The unit cube less a quarter of a cylinder, with all its faces in one patch. Make the mesh with: gmsh -3 notch.geo
SetFactory("OpenCASCADE");
DefineConstant[size = 0.1];

Box(1) = {0, 0, 0, 1, 1, 1};
Cylinder(2) = {0, 0, 0, 0, 0, 1, 0.5};
BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };
Physical Volume("block") = {3};
Physical Surface("wall") = {Surface{:}};

Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
