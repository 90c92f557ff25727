* Trapeze format 1, names escaped
NAME          escaped
ROWS
 N  OBJ
 G  end
COLUMNS
    1%20a%25  end       2
RHS
    RHS       end       -1
RANGES
    RNG       end       2.00000000000000022204460493e+00
ENDATA
