package verse.sound.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GovernorTest {
    private final Governor governor = new Governor(2);
    private int sounding;

    @Test
    void aSecondCoreIsUsedBeforeAnyPathIsDropped() {
        run(300, 2000);
        assertThat(governor.isHelped()).isFalse();
        run(1200, 2000);
        assertThat(governor.isHelped()).isTrue();
        assertThat(sounding).isEqualTo(1200);
    }

    @Test
    void anOverloadIsCutToWhatFitsAndRestoredAfterwards() {
        run(8000, 200);
        assertThat(sounding).isBetween(1300, 1800);
        run(1600, 2000);
        assertThat(sounding).isGreaterThan(1450);
        run(100, 200);
        assertThat(governor.budget()).isEqualTo(Integer.MAX_VALUE);
        assertThat(governor.isHelped()).isFalse();
    }

    @Test
    void aStallDropsNothing() {
        for (int block = 0; block < 1000; block++) {
            governor.observe(block % 50 < 3 ? 20 : 0.3, 300, 0);
            assertThat(governor.budget()).isEqualTo(Integer.MAX_VALUE);
        }
    }

    @Test
    void aBusyMomentThatTheBufferCoversDropsNothing() {
        run(1200, 100);
        run(2200, 32);
        assertThat(sounding).isEqualTo(2200);
        run(2200, 32);
        assertThat(sounding).isLessThan(2000);
    }

    /** A machine that renders 1,000 paths on each core. */
    private void run(int paths, int blocks) {
        for (int block = 0; block < blocks; block++) {
            sounding = Math.min(paths, governor.budget());
            governor.observe(sounding / (governor.isHelped() ? 2000.0 : 1000.0), sounding, paths - sounding);
        }
    }
}
