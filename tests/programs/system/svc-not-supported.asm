MAIN     CSECT
         LR    12,15
         USING MAIN,12
         LR    11,14
         SVC   202
         END
