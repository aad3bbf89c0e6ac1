from hen import HEN

EGG = 1
