"""Every member in bending, shear and buckling, as built and through life."""
