// The air around a finned store under a wing and its pylon. Make the mesh with: gmsh -3 air.geo
SetFactory("OpenCASCADE");

// The store, with its nose towards -x and its centre of mass at the origin.
Cylinder(1) = {-0.9, 0, 0, 2.3, 0, 0, 0.25};
Cone(2) = {-1.5, 0, 0, 0.6, 0, 0, 0.08, 0.25};
Box(3) = {0.8, -0.55, -0.04, 0.45, 1.1, 0.08};
store() = BooleanUnion{ Volume{1}; Delete; }{ Volume{2, 3}; Delete; };

// The top of the box stands for the wing.
Box(10) = {-4, -2.5, -5, 9, 5, 6.2};
Box(11) = {-0.8, -0.1, 0.45, 1.5, 0.2, 1};
air() = BooleanDifference{ Volume{10}; Delete; }{ Volume{store(), 11}; Delete; };

skin() = Surface In BoundingBox{-1.6, -0.6, -0.3, 1.5, 0.6, 0.3};
pylon() = Surface In BoundingBox{-0.9, -0.2, 0.4, 0.8, 0.2, 1.3};
wing() = Surface In BoundingBox{-4.1, -2.6, 1.1, 5.1, 2.6, 1.3};
far() = Surface{:};
far() -= {skin(), pylon(), wing()};

Physical Volume("air") = {air()};
Physical Surface("store") = {skin()};
Physical Surface("pylon") = {pylon()};
Physical Surface("wing") = {wing()};
Physical Surface("far") = {far()};

Field[1] = MathEval;
Field[1].F = "Min(0.6, 0.11 * Exp(Log(2) * Max(0, Sqrt(Max(0, Abs(x) - 1.3)^2 + y^2 + z^2) - 0.55) / 0.4))";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.Binary = 1;
