package verse.script.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.Test;

class MenuKeyTest {
    @Test
    void aMacTypesWithOptionAndHasItsUsualKeys() {
        assertThat(all("Mac OS X"))
                .doesNotHaveDuplicates()
                .allMatch(key -> key.getAlt() == KeyCombination.ModifierValue.UP)
                .contains(KeyCombination.valueOf("Meta+N"), KeyCombination.valueOf("Meta+O"));
    }

    @Test
    void otherSystemsHaveBlendersKeys() {
        assertThat(all("Windows 11")).doesNotHaveDuplicates().contains(KeyCombination.valueOf("Alt+P"));
    }

    private static List<KeyCombination> all(String system) {
        return Stream.of(MenuKey.values())
                .flatMap(key -> key.combinations(system).stream())
                .toList();
    }
}
