// A block with a straight port. The port's corners lie at even angles, and at the radii `outer` and `inner` in turn.
SetFactory("OpenCASCADE");
DefineConstant[corners = 4, outer = 0.45, inner = 0.45];

For k In {1:corners}
  radius = k % 2 ? inner : outer;
  Point(k) = {radius * Cos(2 * Pi * k / corners), radius * Sin(2 * Pi * k / corners), 0};
EndFor
For k In {1:corners}
  Line(k) = {k, k % corners + 1};
EndFor
Curve Loop(1) = {1:corners};
Plane Surface(1) = {1};
Extrude{0, 0, 0.45}{ Surface{1}; }

Box(2) = {-0.9, -0.9, 0, 1.8, 1.8, 0.45};
BooleanDifference(3) = { Volume{2}; Delete; }{ Volume{1}; };
BooleanFragments{ Volume{1, 3}; Delete; }{}

wall() = Abs(CombinedBoundary{ Volume{:}; });
burning() = Surface{:};
burning() -= wall();

Physical Volume("solid") = {3};
Physical Volume("gas") = {1};
Physical Surface("burning") = {burning()};
Physical Surface("wall") = {wall()};

Mesh.MeshSizeMin = 0.15;
Mesh.MeshSizeMax = 0.15;
