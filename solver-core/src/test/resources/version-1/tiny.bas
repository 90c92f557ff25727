* Trapeze format 1
NAME          TINY
 XL A         NEED
 XU C         CAP
 UL D         _dummy_
 XL E         LINK
ENDATA
