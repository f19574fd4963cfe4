global_settings { assumed_gamma 1 }
#if (file_exists("colors.inc")) #include "colors.inc" #end
background { rgb 1 }
#default { finish { ambient 0.3 diffuse 0.7 } }
camera { location Camera right x * image_width / image_height angle 48 look_at Target }
light_source { Camera rgb 0.45 shadowless }
light_source { Target + 1e3 * vlength(Camera - Target) * <0.25, 1, -0.55> rgb 0.7 parallel shadowless }

// ETVO's names, for the text that a program adds.
#declare surfCXY = rgb <0.55, 0.62, 0.72>;
#declare surfCZ = rgb <0.7, 0.76, 0.84>;
#declare mainColor = rgb <0.85, 0.1, 0.1>;
#declare axisColor = rgb 0.02;

#declare Size = max(vlength(High - Low), 1);
#declare Ball = Size / 130;
#declare Solid = texture { pigment { surfCXY } }

// 1, 2 or 5 times a power of ten, which gives about twelve marks at most.
#macro Spacing(Length)
  #local Power = pow(10, floor(log(max(Length / 12, 1))));
  #local Ratio = Length / 12 / Power;
  (Power * select(1 - Ratio, select(2 - Ratio, select(5 - Ratio, 10, 5), 2), 1))
#end

#macro Rod(From, To, Radius, Colour)
  #if (vlength(To - From) > 0) cylinder { From, To, Radius pigment { Colour } } #end
#end

// Centred, and facing the camera.
#macro Label(Words, Place)
  #local Shape = text { ttf "cyrvetic.ttf" Words 0.01, 0 }
  #local Ahead = vnormalize(Target - Camera);
  #local Right = vcross(y, Ahead);
  #if (vlength(Right) = 0) #local Right = x; #else #local Right = vnormalize(Right); #end
  #local Up = vcross(Ahead, Right);
  object {
    Shape translate -(min_extent(Shape) + max_extent(Shape)) / 2 scale Size / 28
    matrix <Right.x, Right.y, Right.z, Up.x, Up.y, Up.z, Ahead.x, Ahead.y, Ahead.z, 0, 0, 0>
    translate Place pigment { axisColor }
  }
#end

// An edge of the stage, with its marks on the side Out, and their lines on the floor and the walls.
#macro Axis(Name, Start, Along, Out)
  #local First = vdot(Low, Along);
  #local Length = vdot(High - Low, Along);
  #local Gap = Spacing(max(Length, Size / 2.5));
  Rod(Start, Start + Along * Length, Size / 500, axisColor)
  Label(Name, Start + Along * Length / 2 + Out * Size / 6.5)
  #for (Mark, ceil(First / Gap) * Gap, First + Length, Gap)
    Label(str(Mark, 0, 0), Start + Along * (Mark - First) + Out * Size / 24)
    #local From = Far + Along * (Mark - vdot(Far, Along));
    #local Across = (Low + High - 2 * Far) * (1 - Along);
    Rod(From, From + Across * x, Size / 1500, rgb 0.5)
    Rod(From, From + Across * y, Size / 1500, rgb 0.5)
    Rod(From, From + Across * z, Size / 1500, rgb 0.5)
  #end
#end

#macro Axes(NameX, NameY, NameZ)
  // The corners of the floor that are nearest to the camera, and furthest from it.
  #local Middle = (Low + High) / 2;
  #local Side = <select(Camera.x - Middle.x, -1, 1), -1, select(Camera.z - Middle.z, -1, 1)>;
  #local Near = Middle + Side * (High - Low) / 2;
  #declare Far = Middle + Side * (High - Low) * <-0.5, 0.5, -0.5>;
  Axis(NameX, <Low.x, Low.y, Near.z>, x, Side * z)
  Axis(NameY, <Near.x, Low.y, Low.z>, z, Side * x)
  Axis(NameZ, <Far.x, Low.y, Near.z>, y, vnormalize(Side * <-1, 0, 0.6>))
#end
