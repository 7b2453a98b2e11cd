// A quarter of a thick tube, in about 100,000 cells.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 0.02, 0.1, Pi / 2};
Cylinder(2) = {0, 0, 0, 0, 0, 0.02, 0.05};
BooleanDifference{ Volume{1}; Delete; }{ Volume{2}; Delete; }
Physical Volume("rubber") = {Volume{:}};
Mesh.MeshSizeMax = 0.00173;
Mesh.Binary = 1;
