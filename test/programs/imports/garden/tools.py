SPADE = "spade"
