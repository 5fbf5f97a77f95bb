from punctum.filters.rendering import Rendering

class NativeFilter:
    def render(self, text: str) -> Rendering: ...
