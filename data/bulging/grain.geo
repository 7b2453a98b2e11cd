// A quarter of a tube grain with its port. Make the mesh with: gmsh -3 grain.geo
SetFactory("OpenCASCADE");
r = 0.025;
R = 0.05;
L = 0.25;
e = 1e-4;

Cylinder(1) = {0, 0, 0, 0, 0, L, r, Pi / 2};
Cylinder(2) = {0, 0, 0, 0, 0, L, R, Pi / 2};
Rotate{{0, 0, 1}, {0, 0, 0}, Pi / 4}{ Volume{1, 2}; }   // so that the plane x = 0 cuts it in half
BooleanFragments{ Volume{1, 2}; Delete; }{}
gas() = Volume In BoundingBox{-r, -e, -e, r, r + e, L + e};
solid() = Volume{:};
solid() -= gas();

planes() = Surface In BoundingBox{-R, -e, -e, e, R, L + e};
planes() += Surface In BoundingBox{-e, -e, -e, R, R, L + e};
head() = Surface In BoundingBox{-R, -e, -e, R, R + e, e};
aft() = Surface In BoundingBox{-R, -e, L - e, R, R + e, L + e};
burning() = Surface In BoundingBox{-r, -e, -e, r, r + e, L + e};
burning() -= {planes(), head(), aft()};
case() = Surface{:};
case() -= {planes(), head(), aft(), burning()};

Physical Volume("gas") = {gas()};
Physical Volume("solid") = {solid()};
Physical Surface("burning") = {burning()};
Physical Surface("case") = {case()};
Physical Surface("planes") = {planes()};
Physical Surface("head") = {head()};
Physical Surface("aft") = {aft()};

Mesh.MeshSizeMax = 0.008;
Mesh.Binary = 1;
