// A duct with a ramp of 10 degrees on its floor. Make the mesh with: gmsh -3 duct.geo
SetFactory("OpenCASCADE");
rise = 0.7 * Tan(10 * Pi / 180);
e = 1e-4;

Point(1) = {0, 0, 0};
Point(2) = {0.3, 0, 0};
Point(3) = {1, rise, 0};
Point(4) = {2, rise, 0};
Point(5) = {2, 0.6, 0};
Point(6) = {0, 0.6, 0};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Extrude{0, 0, 0.1}{ Surface{1}; }

inlet() = Surface In BoundingBox{-e, -1, -1, e, 1, 1};
outlet() = Surface In BoundingBox{2 - e, -1, -1, 2 + e, 1, 1};
ramp() = Surface In BoundingBox{0.3 - e, -1, -1, 1 + e, 1, 1};
walls() = Surface{:};
walls() -= {inlet(), outlet(), ramp()};

Physical Volume("air") = {1};
Physical Surface("inlet") = {inlet()};
Physical Surface("outlet") = {outlet()};
Physical Surface("ramp") = {ramp()};
Physical Surface("walls") = {walls()};

Mesh.MeshSizeMax = 0.07;
Mesh.Binary = 1;
