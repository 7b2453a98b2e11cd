// A ball with five arms, each of which ends in a smaller ball. Make the mesh with: gmsh -3 ball.geo
SetFactory("OpenCASCADE");

Sphere(1) = {0, 0, 0, 0.6};
For k In {1:5}
  x = 1.7 * Cos(2 * Pi * (k + 0.5) / 5);
  y = 1.7 * Sin(2 * Pi * (k + 0.5) / 5);
  Cylinder(2 * k) = {0, 0, 0, x, y, 0, 0.16};
  Sphere(2 * k + 1) = {x, y, 0, 0.45};
EndFor
BooleanUnion(12) = { Volume{1}; Delete; }{ Volume{2:11}; Delete; };
Physical Volume("body") = {12};

Mesh.MeshSizeMax = 0.07;
