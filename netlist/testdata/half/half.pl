UCLA pl 1.0
x 4 4 : E /FIXED
c 10 8
a 0 6 : N /FIXED
