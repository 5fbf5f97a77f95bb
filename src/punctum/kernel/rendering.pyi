from typing_extensions import disjoint_base

from punctum.filters.rendering import Rendering

@disjoint_base
class NativeFilter:
    def render(self, text: str) -> Rendering: ...
