// A duct with a small cube near one end. Make the mesh with: gmsh -3 duct.geo -setnumber length 40
SetFactory("OpenCASCADE");
DefineConstant[length = 4];

Box(1) = {-2, -2, -2, length, 4, 4};
Box(2) = {-0.2, -0.2, -0.2, 0.4, 0.4, 0.4};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
body() = Surface In BoundingBox{-0.3, -0.3, -0.3, 0.3, 0.3, 0.3};
wall() = Surface{:};
wall() -= body();
Physical Volume("air") = {3};
Physical Surface("body") = {body()};
Physical Surface("wall") = {wall()};

Mesh.MeshSizeMin = 0.2;
Mesh.MeshSizeMax = 0.2;
