// A tube with inhibited ends, and the gas in its bore. Lengths are in metres.
SetFactory("OpenCASCADE");

Cylinder(1) = {0, 0, 0, 0, 0, 0.03, 0.05};
Cylinder(2) = {0, 0, 0, 0, 0, 0.03, 0.015};
BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; };
BooleanFragments{ Volume{2, 3}; Delete; }{}

wall() = Abs(CombinedBoundary{ Volume{:}; });
burning() = Surface{:};
burning() -= wall();

Physical Volume("solid") = {3};
Physical Volume("gas") = {2};
Physical Surface("burning") = {burning()};
Physical Surface("wall") = {wall()};

Mesh.MeshSizeMin = 0.006;
Mesh.MeshSizeMax = 0.006;
