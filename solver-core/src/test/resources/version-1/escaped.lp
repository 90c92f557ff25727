\ Trapeze format 1, names escaped
\ Problem name: escaped
Minimize
 OBJ: + 0 %31%20a%25
Subject To
 %65nd: -1 <= + 2 %31%20a%25 <= 1.0000000000000002
Bounds
End
