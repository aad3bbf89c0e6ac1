from egg import EGG

HEN = 1
