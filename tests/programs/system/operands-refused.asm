MAIN     CSECT
         USING MAIN,15
         WTO   UNQUOTED
         SAVE  (12,14)
         GETMAIN Q,LV=8
         ABEND 5000
         LINK
         TIME  MIC
         STIMER WAIT
         LOAD  DE=MAIN,EP=MAIN
         END
