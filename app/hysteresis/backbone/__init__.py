"""The envelope of a measured record, and its bilinear curve."""

from .backbone import Backbone, BackboneSide, backbone

__all__ = ["Backbone", "BackboneSide", "backbone"]
